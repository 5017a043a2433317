import type { exportCalls } from '@core/corpus/api/export';
import type { Handlers } from './handlers';

export const exportHandlers: Partial<Handlers<typeof exportCalls>> = {};
