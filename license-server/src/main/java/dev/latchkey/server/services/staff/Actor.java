package dev.latchkey.server.services.staff;

import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.values.Email;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who is calling a staff route.
 *
 * @param name for the audit log
 * @param permissions what they may do
 * @param member null for a key or the admin token
 */
public record Actor(String name, Set<Permission> permissions, @Nullable Email member) {
  private static final String KEY = Actor.class.getName();

  /** The caller whom the gate admitted. */
  public static Actor of(RoutingContext request) {
    return find(request).orElseThrow();
  }

  /** Empty when the gate has not recognised anyone. */
  public static Optional<Actor> find(RoutingContext request) {
    return Optional.ofNullable(request.get(KEY));
  }

  public boolean may(Permission permission) {
    return permissions.contains(permission);
  }

  void attachTo(RoutingContext request) {
    request.put(KEY, this);
  }
}
