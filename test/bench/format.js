const digits = (value, count) => String(Number(value.toPrecision(count)));

export const seconds = (value) => `${digits(value, 2)} s`;
export const times = (value) => `${digits(value, value < 10 ? 2 : 3)}×`;
export const megabytes = (value) => `${Math.round(value)} MB`;
export const error = (value) => value?.toExponential(1) ?? '–';
