export const CALL_CHANNEL = 'tonewright:call';
export const EVENT_CHANNEL = 'tonewright:event';
