package dev.latchkey.server.goods.batches;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stored batches. */
@Singleton
public final class BatchRepository {
  private final MongoCollection<Batch> batches;
  private final Vault vault;

  BatchRepository(Database database, Vault vault) {
    this.batches = database.collection("batches", Batch.class);
    this.vault = vault;
    batches.createIndex(Indexes.ascending("createdAt", "_id"));
  }

  public Batch get(BatchId id) {
    return find(id).orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "batch.unknown"));
  }

  public Optional<Batch> find(BatchId id) {
    return Database.byId(batches, id);
  }

  /** As they were issued, in the order of their numbers. */
  public List<ActivationCode> codesOf(Batch batch) {
    return vault
        .open(Purpose.ACTIVATION_CODE, batch.codes())
        .lines()
        .map(ActivationCode::of)
        .toList();
  }

  Sealed seal(Stream<ActivationCode> codes) {
    return vault.seal(
        Purpose.ACTIVATION_CODE, codes.map(ActivationCode::text).collect(Collectors.joining("\n")));
  }

  Batch insertOrGet(BatchId id, Supplier<Batch> make) {
    return Database.insertOrGet(batches, id, make);
  }

  List<Batch> newest(int skip, int limit) {
    return batches
        .find()
        .sort(Sorts.descending("createdAt", "_id"))
        .skip(skip)
        .limit(limit)
        .into(new ArrayList<>());
  }

  /** False when it was so already. */
  boolean trySetClaimable(BatchId id, boolean claimable) {
    return batches
            .updateOne(Filters.eq("_id", id), Updates.set("claimable", claimable))
            .getModifiedCount()
        == 1;
  }
}
