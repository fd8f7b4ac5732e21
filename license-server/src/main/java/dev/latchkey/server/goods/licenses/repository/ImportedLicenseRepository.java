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
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.OrderNo;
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
import org.bson.BsonString;
import org.bson.codecs.DecoderContext;
import org.jspecify.annotations.Nullable;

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

  /** With the stored license, when it is present and has the code. */
  public record Comparison(Match match, @Nullable License stored) {}

  /** One answer for each, in order. Writes nothing. */
  public List<Comparison> compare(List<ImportedLicense> batch) {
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
    List<Comparison> matches = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      License draft = drafts.get(i);
      BsonDocument holder = byHash.get(draft.codeHash());
      if (holder != null) {
        License stored =
            documents
                .getCodecRegistry()
                .get(License.class)
                .decode(holder.asBsonReader(), DecoderContext.builder().build());
        matches.add(
            isSame(draft, stored)
                ? new Comparison(Match.PRESENT, stored)
                : new Comparison(Match.CODE_TAKEN, null));
      } else if (ids.contains(draft.id())) {
        matches.add(
            new Comparison(batch.get(i).code() == null ? Match.PRESENT : Match.OTHER_CODE, null));
      } else {
        matches.add(new Comparison(Match.NEW, null));
      }
    }
    return matches;
  }

  /** Returns the positions of those that someone else stored first. */
  public List<Integer> add(List<ImportedLicense> batch) {
    return BulkOperations.tryInsert(documents, batch.stream().map(this::document).toList());
  }

  private static boolean isSame(License draft, License stored) {
    OrderNo order = draft.purchase().orderNo();
    return order == null
        ? stored.firstProductId().equals(draft.purchase().productId())
        : order.equals(stored.purchase().orderNo());
  }

  private static LicenseId idOf(BsonDocument stored) {
    return new LicenseId(stored.getString("_id").getValue());
  }

  private BsonDocument document(ImportedLicense old) {
    License license = draft(old);
    return OrderLicenseRepository.documentOf(license, documents.getCodecRegistry())
        .append(IMPORTED_AS, new BsonString(license.codeHash()));
  }

  private License draft(ImportedLicense old) {
    Product product = old.product();
    ImportedLicense.Rights rights = old.rights();
    ImportedLicense.Term term = rights.term();
    LicenseTerms terms = (LicenseTerms) product.goods();
    if (term.length() != null) {
      terms = terms.lasting(term.length());
    }
    Instant since = requireNonNullElse(old.issuedAt(), clock.instant());
    LicenseId id =
        old.orderNo() == null
            ? LicenseId.random()
            : old.further() ? LicenseId.further() : LicenseId.of(old.orderNo());
    // A refunded order needs a revoked license even so, or a delivery would mint a working one.
    ActivationCode code =
        old.code() == null ? ActivationCode.generate(terms.codePrefix(), random) : old.code();
    License license =
        licenses.draft(
            id,
            code,
            requireNonNullElse(old.owner(), Email.ofNobody(id.value())),
            new License.Origin(
                product.app(), product.id(), product.name(), terms, old.orderNo(), since, null));
    license =
        license.with(
            license
                .standing()
                .adjusted(rights.seats(), term.lastDay(), term.perpetual(), null)
                .in(rights.state()));
    if (term.begunAt() != null || !rights.devices().isEmpty()) {
      license = license.begunOn(vendor.dayOf(requireNonNullElse(term.begunAt(), since)));
    }
    // A floating seat is taken at the next heartbeat; one without a lease would never free itself.
    if (terms.lease() == null) {
      for (String device : rights.devices()) {
        license = license.with(Seat.takenBy(new Device(device, null, Hardware.UNKNOWN), since));
      }
    }
    return license;
  }
}
