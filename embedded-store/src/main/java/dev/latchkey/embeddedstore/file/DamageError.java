package dev.latchkey.embeddedstore.file;

import de.bwaldvogel.mongo.exception.MongoServerError;

/** The answer to a command that met damage in a store that is open. */
public final class DamageError extends MongoServerError {
  /** MongoDB's own code. */
  private static final int CODE = 378;

  public DamageError(EmbeddedStoreException damage) {
    super(CODE, "DataCorruptionDetected", damage.getMessage());
  }
}
