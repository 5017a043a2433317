/** Calls of the aligner. */
export const alignmentCalls = {};
