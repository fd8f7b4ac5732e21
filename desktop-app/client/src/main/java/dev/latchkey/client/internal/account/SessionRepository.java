package dev.latchkey.client.internal.account;

import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.Optional;

/** The sessions on disk, one for each way in. All instances of the app share them. */
public final class SessionRepository {
  private final EncryptedStore store;

  public SessionRepository(EncryptedStore store) {
    this.store = store;
  }

  public Optional<Session> find(Session.Method method) throws ProblemException {
    JsonObject json = store.readIfIntact(method.file).orElse(null);
    return json == null
        ? Optional.empty()
        : Optional.of(Session.fromJson(method, json, json.text("holder")));
  }

  Session keep(Session session) throws ProblemException {
    store.write(session.method().file, session.toJson());
    return session;
  }

  /** Leaves alone a newer one that another instance has put in its place. */
  void forget(Session session) throws ProblemException {
    store.exclusively(
        () -> {
          if (find(session.method()).filter(session::equals).isPresent()) {
            store.delete(session.method().file);
          }
        });
  }
}
