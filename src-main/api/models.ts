import type { modelCalls } from '@core/corpus/api/models';
import type { Handlers } from './handlers';

export const modelHandlers: Handlers<typeof modelCalls> = {};
