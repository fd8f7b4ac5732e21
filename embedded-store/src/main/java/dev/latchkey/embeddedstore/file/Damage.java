package dev.latchkey.embeddedstore.file;

import java.util.Locale;

/**
 * A part of the store's file that is not as it was written.
 *
 * @param kind what is harmed
 * @param collection where, without the database's name
 * @param detail the record's id, the number of records, or the index's name
 */
public record Damage(Kind kind, String collection, String detail) {
  private static final int MAX_NAME_LENGTH = 120;

  /** Each has the message {@code damage.<kind>}. */
  public enum Kind {
    RECORD,
    /** Records whose ids cannot be read either. */
    UNREADABLE,
    /** A record without a checksum that an index contradicts. Either may be the altered one. */
    DOUBTFUL,
    INDEX,
    /** The file would not open again, although a running server still has it open. */
    FILE
  }

  public Damage {
    collection = printable(collection);
    detail = printable(detail);
  }

  /**
   * Whether a backup cannot vouch for all records. A restore makes indexes and the store's own
   * lists anew.
   */
  public boolean losesRecords() {
    return kind != Kind.INDEX && !collection.startsWith("system.");
  }

  public String in(Locale locale) {
    return Messages.format(
        locale, "damage." + kind.name().toLowerCase(Locale.ROOT), collection, detail);
  }

  /** A damaged name can hold anything. */
  private static String printable(String name) {
    return name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH)).replaceAll("\\p{C}", "?");
  }
}
