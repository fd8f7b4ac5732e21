export const CALL_CHANNEL = 'latchkey:call';
export const STATUS_CHANNEL = 'latchkey:status';
