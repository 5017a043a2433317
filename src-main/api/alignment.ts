import type { alignmentCalls } from '@core/corpus/api/alignment';
import type { Handlers } from './handlers';

export const alignmentHandlers: Handlers<typeof alignmentCalls> = {};
