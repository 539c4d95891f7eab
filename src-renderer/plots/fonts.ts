import italic from 'dejavu-fonts-ttf/ttf/DejaVuSans-Oblique.ttf?url';
import upright from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?url';

/** The figures' font, the same as in exported files. A canvas does not wait for a font, so drawing waits for this. */
export const fontsLoaded = Promise.allSettled(
  Object.entries({ normal: upright, italic }).map(async ([style, url]) => {
    document.fonts.add(await new FontFace('DejaVu Sans', `url("${url}")`, { style }).load());
  }),
);
