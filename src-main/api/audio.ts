import type { audioCalls } from '@core/corpus/api/audio';
import type { Handlers } from './handlers';

export const audioHandlers: Partial<Handlers<typeof audioCalls>> = {};
