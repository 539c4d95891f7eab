export const CHANNELS = {
  /** A page has loaded, and needs a session. */
  hello: 'undular:hello',
  message: 'undular:message',
  dropped: 'undular:dropped',
};
