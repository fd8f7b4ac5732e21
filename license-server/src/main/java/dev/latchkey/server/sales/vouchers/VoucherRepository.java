package dev.latchkey.server.sales.vouchers;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bson.conversions.Bson;

/** The stored vouchers. Whichever update first finds one unused decides what becomes of it. */
@Singleton
public final class VoucherRepository {
  public static final String COLLECTION = "vouchers";
  private static final String STATE = "state";

  private final MongoCollection<Voucher> vouchers;
  private final Vault vault;

  VoucherRepository(Database database, Vault vault) {
    this.vouchers = database.collection(COLLECTION, Voucher.class);
    this.vault = vault;
    vouchers.createIndex(Indexes.ascending("codeHash"), new IndexOptions().unique(true));
    vouchers.createIndex(Indexes.ascending("batch"));
    vouchers.createIndex(Indexes.ascending(STATE));
  }

  /** One that is not stored yet. */
  public Voucher draft(String id, String batch, ActivationCode code) {
    return new Voucher(
        id,
        batch,
        hashOf(code),
        vault.seal(Purpose.ACTIVATION_CODE, code.text()),
        Voucher.State.UNUSED,
        null);
  }

  /** Leaves alone those that are stored already. */
  public void insertMissing(List<Voucher> drafts) {
    BulkOperations.tryInsert(vouchers, drafts);
  }

  public Voucher get(String id) {
    return Database.byId(vouchers, id).orElseThrow();
  }

  public Optional<Voucher> byCode(ActivationCode code) {
    return Database.one(vouchers, Filters.eq("codeHash", hashOf(code)));
  }

  public List<Voucher> inBatch(String batch) {
    return vouchers.find(Filters.eq("batch", batch)).into(new ArrayList<>());
  }

  /** Does nothing unless it is unused. Returns it as it is now. */
  public Voucher redeem(String id, Voucher.Redemption redemption) {
    vouchers.updateOne(
        in(Voucher.State.UNUSED, Filters.eq("_id", id)),
        Updates.combine(
            Updates.set(STATE, Voucher.State.REDEEMING), Updates.set("redemption", redemption)));
    return get(id);
  }

  public List<Voucher> awaitingOrder(int limit) {
    return vouchers
        .find(Filters.eq(STATE, Voucher.State.REDEEMING))
        .limit(limit)
        .into(new ArrayList<>());
  }

  public void finishRedeeming(String id) {
    vouchers.updateOne(
        in(Voucher.State.REDEEMING, Filters.eq("_id", id)),
        Updates.set(STATE, Voucher.State.REDEEMED));
  }

  /** False unless it was unused. */
  public boolean tryRevoke(String id) {
    return revokeUnused(Filters.eq("_id", id)) == 1;
  }

  /** Returns how many there were. */
  public int revokeUnusedIn(String batch) {
    return revokeUnused(Filters.eq("batch", batch));
  }

  private int revokeUnused(Bson which) {
    return (int)
        vouchers
            .updateMany(in(Voucher.State.UNUSED, which), Updates.set(STATE, Voucher.State.REVOKED))
            .getModifiedCount();
  }

  private static Bson in(Voucher.State state, Bson which) {
    return Filters.and(which, Filters.eq(STATE, state));
  }

  private String hashOf(ActivationCode code) {
    return vault.hash(Purpose.ACTIVATION_CODE, code.canonical());
  }
}
