/** Where the pointer is over the lanes, for the readout. */
export const hover: { x: number | null; hz: number | null } = $state({ x: null, hz: null });
