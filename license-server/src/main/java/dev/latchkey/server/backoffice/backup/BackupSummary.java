package dev.latchkey.server.backoffice.backup;

import java.time.Instant;

/** A whole backup: when it was begun, and how many documents it has. */
public record BackupSummary(Instant createdAt, long documents) {}
