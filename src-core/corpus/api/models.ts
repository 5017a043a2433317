/** Calls of the Models view. */
export const modelCalls = {};
