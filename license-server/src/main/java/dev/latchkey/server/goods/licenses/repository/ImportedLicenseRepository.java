package dev.latchkey.server.goods.licenses.repository;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonDocumentWrapper;
import org.bson.BsonString;

/** Stores licenses from another system. It only ever adds: a stored license is never touched. */
@Singleton
public final class ImportedLicenseRepository {
  /** The hash of the code that a license came with. It outlives a replacement of that code. */
  private static final String IMPORTED_AS = "importedAs";

  private static final String CODE_HASH = "codeHash";

  private final MongoCollection<BsonDocument> documents;
  private final LicenseRepository licenses;
  private final Vendor vendor;
  private final Clock clock;
  private final SecureRandom random = new SecureRandom();

  ImportedLicenseRepository(
      Database database, LicenseRepository licenses, Vendor vendor, Clock clock) {
    this.documents = database.collection("licenses", BsonDocument.class);
    this.licenses = licenses;
    this.vendor = vendor;
    this.clock = clock;
    documents.createIndex(Indexes.ascending(IMPORTED_AS), new IndexOptions().sparse(true));
  }

  /** How a license compares with what is stored. */
  public enum Match {
    NEW,
    PRESENT,
    /** Its code is, or was, that of another order or another product. */
    CODE_TAKEN,
    /** Its order has a license with another code. */
    OTHER_CODE
  }

  /** One answer for each, in order. Writes nothing. */
  public List<Match> compare(List<ImportedLicense> batch) {
    List<License> drafts = batch.stream().map(this::draft).toList();
    List<String> hashes = drafts.stream().map(License::codeHash).toList();
    Map<String, BsonDocument> byHash = new HashMap<>();
    for (String field : List.of(IMPORTED_AS, CODE_HASH)) {
      BulkOperations.find(documents, field, hashes)
          .forEach(found -> byHash.put(found.getString(field).getValue(), found));
    }
    Set<LicenseId> ids =
        BulkOperations.find(documents, "_id", drafts.stream().map(License::id).toList()).stream()
            .map(ImportedLicenseRepository::idOf)
            .collect(Collectors.toSet());
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      License draft = drafts.get(i);
      BsonDocument holder = byHash.get(draft.codeHash());
      if (holder != null) {
        matches.add(isSame(draft, holder) ? Match.PRESENT : Match.CODE_TAKEN);
      } else if (ids.contains(draft.id())) {
        matches.add(batch.get(i).code() == null ? Match.PRESENT : Match.OTHER_CODE);
      } else {
        matches.add(Match.NEW);
      }
    }
    return matches;
  }

  /** Returns the positions of those that someone else stored first. */
  public List<Integer> add(List<ImportedLicense> batch) {
    return BulkOperations.tryInsert(documents, batch.stream().map(this::document).toList());
  }

  private static boolean isSame(License draft, BsonDocument stored) {
    String product = stored.getDocument("purchase").getString("productId").getValue();
    return draft.purchase().orderNo() == null
        ? product.equals(draft.purchase().productId().value())
        : idOf(stored).equals(draft.id());
  }

  private static LicenseId idOf(BsonDocument stored) {
    return new LicenseId(stored.getString("_id").getValue());
  }

  private BsonDocument document(ImportedLicense old) {
    License license = draft(old);
    return BsonDocumentWrapper.asBsonDocument(license, documents.getCodecRegistry())
        .append(IMPORTED_AS, new BsonString(license.codeHash()));
  }

  private License draft(ImportedLicense old) {
    Product product = old.product();
    LicenseTerms terms = (LicenseTerms) product.goods();
    Instant since = requireNonNullElse(old.boughtAt(), clock.instant());
    // A refunded order needs a revoked license even so, or a delivery would mint a working one.
    ActivationCode code =
        old.code() == null ? ActivationCode.generate(terms.codePrefix(), random) : old.code();
    License license =
        licenses.draft(
            old.orderNo() == null ? LicenseId.random() : LicenseId.of(old.orderNo()),
            code,
            old.owner(),
            new License.Origin(
                product.app(), product.id(), product.name(), terms, old.orderNo(), since, null));
    license =
        license.with(
            license
                .standing()
                .adjusted(old.seats(), old.validThrough(), false, null)
                .in(old.state()));
    if (old.boughtAt() != null || !old.devices().isEmpty()) {
      license = license.begunOn(vendor.dayOf(since));
    }
    // A floating seat is taken at the next heartbeat; one without a lease would never free itself.
    if (terms.lease() == null) {
      for (String id : old.devices()) {
        license = license.with(Seat.takenBy(new Device(id, null, Hardware.UNKNOWN), since));
      }
    }
    return license;
  }
}
