package dev.latchkey.server.services.mail.wording;

import java.util.Map;
import org.bson.codecs.pojo.annotations.BsonId;

/** All of the owner's words in one language, by the name of their {@link WordsKey}. */
public record Wording(@BsonId String id, Map<String, MailWords> words) {
  public MailWords of(WordsKey key) {
    return words.getOrDefault(key.name(), MailWords.NONE);
  }

  /** What a mail gets: its kind's own words, and those of all mails where it has none. */
  public MailWords around(MailType type) {
    return of(new WordsKey(type)).or(of(WordsKey.ALL));
  }

  /** What a mail would get if these were saved. */
  public MailWords preview(WordsKey key, MailWords unsaved) {
    return key.equals(WordsKey.ALL) ? unsaved : unsaved.or(of(WordsKey.ALL));
  }
}
