/** `expected` is the very error, the code of one of the library's, or an array of alternatives. */
export function isError(error, expected) {
  return [expected].flat().some((one) => one === (typeof one === 'string' ? error?.code : error));
}

export const nameOfError = (error) => error?.code ?? error?.status ?? error;
