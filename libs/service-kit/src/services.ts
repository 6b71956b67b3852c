// Also exported alone, for those who need the names and should not load Nest for them.
export const SERVICES = ['ingestion', 'positioning', 'alerting', 'history', 'notifier'] as const;
export type Service = (typeof SERVICES)[number];
