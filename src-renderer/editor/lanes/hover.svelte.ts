/** Where the pointer is over the lanes, for the readout. */
export const hover: { timeS: number | null; hz: number | null } = $state({ timeS: null, hz: null });
