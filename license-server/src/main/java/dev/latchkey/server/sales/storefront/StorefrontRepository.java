package dev.latchkey.server.sales.storefront;

import com.mongodb.client.MongoCollection;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The stored app pages and legal pages. */
@Singleton
final class StorefrontRepository {
  private final MongoCollection<AppPage> apps;
  private final MongoCollection<LegalPage> legalPages;

  StorefrontRepository(Database database) {
    apps = database.collection("app_pages", AppPage.class);
    legalPages = database.collection("legal_pages", LegalPage.class);
  }

  List<AppPage> appPages() {
    return apps.find().into(new ArrayList<>());
  }

  Optional<LegalPage> find(LegalPageId id) {
    return Database.byId(legalPages, id);
  }

  List<LegalPage> legalPages() {
    return legalPages.find().into(new ArrayList<>());
  }
}
