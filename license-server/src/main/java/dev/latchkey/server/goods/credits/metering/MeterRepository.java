package dev.latchkey.server.goods.credits.metering;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOptions;
import com.mongodb.client.model.Sorts;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The stored meters. */
@Singleton
public final class MeterRepository {
  private final MongoCollection<Meter> meters;

  MeterRepository(Database database) {
    meters = database.collection("meters", Meter.class);
  }

  public List<Meter> all() {
    return meters.find().sort(Sorts.ascending("_id")).into(new ArrayList<>());
  }

  void put(Meter meter) {
    meters.replaceOne(Filters.eq("_id", meter.id()), meter, new ReplaceOptions().upsert(true));
  }

  boolean tryAdd(Meter meter) {
    return Database.tryInsert(meters, meter);
  }

  public Optional<Meter> find(String id) {
    return Database.byId(meters, id);
  }

  public Meter get(String id) {
    return find(id).orElseThrow(() -> new Refusal(ErrorCode.METER_UNKNOWN));
  }

  public void remove(String id) {
    meters.deleteOne(Filters.eq("_id", get(id).id()));
  }
}
