// Stands in for the module that `npm run build` makes, so that types can be checked before a build.
export const KERNELS_BASE64: string;
