package dev.latchkey.server.services.mail.wording;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.Map;

/** One document for each language, so that writing a mail costs one read. */
@Singleton
public final class WordingRepository {
  private final MongoCollection<Wording> wordings;
  private final BatchedReader<String, Wording> byLanguage;

  WordingRepository(Database database) {
    wordings = database.collection("mail_wording", Wording.class);
    byLanguage = new BatchedReader<>(wordings, "_id", Wording::id);
  }

  public Wording in(Lang lang) {
    return byLanguage.get(lang.code()).orElseGet(() -> new Wording(lang.code(), Map.of()));
  }

  public void put(WordsKey key, Lang lang, MailWords words) {
    Database.tryInsert(wordings, new Wording(lang.code(), Map.of()));
    wordings.updateOne(Filters.eq("_id", lang.code()), Updates.set("words." + key.name(), words));
  }
}
