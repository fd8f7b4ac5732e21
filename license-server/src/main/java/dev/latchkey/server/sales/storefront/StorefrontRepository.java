package dev.latchkey.server.sales.storefront;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;

/** The stored branding, app pages and legal pages. */
@Singleton
public final class StorefrontRepository {
  private final MongoCollection<Branding> brandings;
  private final MongoCollection<AppPage> apps;
  private final MongoCollection<LegalPage> legalPages;

  /** A legal page without its text. */
  public record LegalVersion(@BsonId LegalPageId id, Instant publishedAt, boolean withdrawn) {}

  StorefrontRepository(Database database) {
    brandings = database.collection(Branding.COLLECTION, Branding.class);
    apps = database.collection(AppPage.COLLECTION, AppPage.class);
    legalPages = database.collection("legal_pages", LegalPage.class);
  }

  public Branding branding() {
    return Database.byId(brandings, Branding.ID).orElse(Branding.NONE);
  }

  Optional<AppPage> appPage(AppId app) {
    return Database.byId(apps, app);
  }

  List<AppPage> appPages() {
    return apps.find().into(new ArrayList<>());
  }

  public Optional<LegalPage> find(LegalPageId id) {
    return Database.byId(legalPages, id);
  }

  /** Newest first. */
  public List<LegalVersion> versionsOf(LegalKind kind) {
    return legalPages
        .find(LegalVersion.class)
        .projection(Projections.exclude("text"))
        .into(new ArrayList<>())
        .stream()
        .filter(each -> each.id().kind() == kind)
        .sorted(Comparator.comparingInt(each -> -each.id().version()))
        .toList();
  }

  /** Withdrawn or not. */
  public Optional<LegalPage> newest(LegalKind kind) {
    return versionsOf(kind).stream().findFirst().flatMap(newest -> find(newest.id()));
  }

  /** False unless the stored one is the version before it. */
  boolean trySave(Branding next) {
    return trySave(brandings, next.id(), next.version(), next);
  }

  boolean trySave(AppPage next) {
    return trySave(apps, next.app().value(), next.version(), next);
  }

  private static <T> boolean trySave(MongoCollection<T> all, String id, long version, T next) {
    Bson previous = Filters.and(Filters.eq("_id", id), Filters.eq("version", version - 1));
    return version == 1
        ? Database.tryInsert(all, next)
        : all.replaceOne(previous, next).getMatchedCount() == 1;
  }

  /** False when its version is taken. */
  boolean tryAdd(LegalPage page) {
    return Database.tryInsert(legalPages, page);
  }

  void withdraw(LegalPageId id) {
    legalPages.updateOne(Filters.eq("_id", id), Updates.set("withdrawn", true));
  }
}
