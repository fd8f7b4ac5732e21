package dev.latchkey.server.sales.coupons;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Stores coupons and their sets. Neither is ever deleted, since orders name them. */
@Singleton
public final class CouponRepository {
  private final MongoCollection<Coupon> coupons;
  private final MongoCollection<CouponSet> sets;
  private final BatchedReader<CouponCode, Coupon> byCode;

  CouponRepository(Database database) {
    coupons = database.collection("coupons", Coupon.class);
    sets = database.collection("coupon_sets", CouponSet.class);
    byCode = new BatchedReader<>(coupons, "_id", Coupon::code);
    coupons.createIndex(Indexes.ascending("set"));
  }

  public Optional<Coupon> find(CouponCode code) {
    return byCode.get(code);
  }

  public Coupon get(CouponCode code) {
    return find(code).orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "coupon.missing"));
  }

  /** Those that are in no set, the latest saved first. */
  public List<Coupon> single(int skip, int limit) {
    return coupons
        .find(Filters.eq("set", Coupon.NO_SET))
        .sort(Sorts.descending("savedAt", "_id"))
        .skip(skip)
        .limit(limit)
        .into(new ArrayList<>());
  }

  public boolean tryAdd(Coupon coupon) {
    return Database.tryInsert(coupons, coupon);
  }

  /** It stays in its set, and stays off if it was. */
  public void saveTerms(Coupon coupon) {
    coupons.updateOne(
        Filters.eq("_id", coupon.code()),
        Updates.combine(
            Updates.set("terms", coupon.terms()), Updates.set("savedAt", coupon.savedAt())));
  }

  /** False when all of them were so already. */
  public boolean trySwitch(List<CouponCode> codes, boolean active) {
    return coupons
            .updateMany(
                Filters.and(Filters.in("_id", codes), Filters.eq("active", !active)),
                Updates.set("active", active))
            .getModifiedCount()
        > 0;
  }

  /** The set of that name, which is an earlier one if there is any. */
  public CouponSet addSet(CouponSet set) {
    return Database.insertOrGet(sets, set.name(), () -> set);
  }

  public Optional<CouponSet> findSet(CouponCode name) {
    return Database.byId(sets, name);
  }

  public CouponSet getSet(CouponCode name) {
    return findSet(name).orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "coupon.missing"));
  }

  /** The newest first. */
  public List<CouponSet> sets(int skip, int limit) {
    return sets.find()
        .sort(Sorts.descending("createdAt", "_id"))
        .skip(skip)
        .limit(limit)
        .into(new ArrayList<>());
  }

  /** Stores those that are missing, so no code is handed out that a crash kept from being made. */
  public List<Coupon> complete(CouponSet set) {
    List<Coupon> found = BulkOperations.find(coupons, "_id", set.codes());
    if (found.size() == set.codes().size()) {
      return found;
    }
    BulkOperations.tryInsert(coupons, set.coupons());
    return BulkOperations.find(coupons, "_id", set.codes());
  }

  public long countActive(CouponSet set) {
    return coupons.countDocuments(
        Filters.and(Filters.eq("set", set.name()), Filters.eq("active", true)));
  }
}
