package dev.latchkey.server.sales.orders.direct;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Sorts;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.payments.GatewayId;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

/** The other shops that sales were recorded for, so that staff can choose one again. */
@Singleton
public final class ChannelRepository {
  private static final int LISTED = 100;

  private final MongoCollection<Channel> channels;

  /** By its name in the books. */
  public record Channel(@BsonId String id) {}

  ChannelRepository(Database database) {
    channels = database.collection("channels", Channel.class);
  }

  public List<String> names() {
    return channels
        .find()
        .sort(Sorts.ascending("_id"))
        .limit(LISTED)
        .map(Channel::id)
        .into(new ArrayList<>());
  }

  void add(GatewayId channel) {
    Database.insertOrGet(channels, channel.value(), () -> new Channel(channel.value()));
  }
}
