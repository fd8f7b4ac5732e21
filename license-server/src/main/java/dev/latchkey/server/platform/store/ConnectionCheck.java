package dev.latchkey.server.platform.store;

import com.mongodb.MongoException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.client.MongoClient;
import com.mongodb.connection.ClusterDescription;
import com.mongodb.connection.ServerDescription;
import dev.latchkey.server.platform.i18n.Message;
import java.util.List;
import org.bson.Document;
import org.jboss.logging.Logger;

/**
 * Waits for a database to answer for the first time. On a busy machine that can take many of the
 * driver's timeouts, so only a definite failure ends the wait early.
 */
final class ConnectionCheck {
  private static final Logger LOG = Logger.getLogger(ConnectionCheck.class);

  /** Two minutes, at the server's 5 s for finding a database. */
  private static final int ATTEMPTS = 24;

  private ConnectionCheck() {}

  /** Returns once the database has answered, or refuses the start with the reason. */
  static void await(MongoClient client, StoreSettings settings) {
    for (int attempt = 1; ; attempt++) {
      StoreFailure failure;
      try {
        client.getDatabase(settings.databaseName()).runCommand(new Document("ping", 1));
        return;
      } catch (MongoTimeoutException e) {
        failure = behindTimeout(client.getClusterDescription());
      } catch (MongoException e) {
        failure = StoreFailure.of(e);
      }
      if (!failure.mayPass() || attempt == ATTEMPTS) {
        throw failure.refusal(settings);
      }
      if (attempt == 1) {
        LOG.info(Message.of("operator.store.waiting").bilingual());
      }
    }
  }

  /** The driver's timeout hides what its attempts to connect ran into. */
  private static StoreFailure behindTimeout(ClusterDescription cluster) {
    if (cluster.getSrvResolutionException() != null) {
      return StoreFailure.UNKNOWN_HOST;
    }
    List<ServerDescription> servers = cluster.getServerDescriptions();
    if (servers.stream().anyMatch(ServerDescription::isReplicaSetMember)) {
      return StoreFailure.NO_PRIMARY;
    }
    List<StoreFailure> each =
        servers.stream()
            .map(ServerDescription::getException)
            .map(cause -> cause == null ? StoreFailure.NO_ANSWER : StoreFailure.of(cause))
            .toList();
    return each.isEmpty() || each.contains(StoreFailure.NO_ANSWER)
        ? StoreFailure.NO_ANSWER
        : each.get(0);
  }
}
