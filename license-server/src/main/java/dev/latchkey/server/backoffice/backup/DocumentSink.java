package dev.latchkey.server.backoffice.backup;

import org.bson.BsonDocument;

/** Takes a backup's documents. One with the id of an earlier one replaces it. */
interface DocumentSink {
  void add(String collection, BsonDocument document);
}
