import type { importCalls } from '@core/corpus/api/import';
import type { Handlers } from './handlers';

export const importHandlers: Partial<Handlers<typeof importCalls>> = {};
