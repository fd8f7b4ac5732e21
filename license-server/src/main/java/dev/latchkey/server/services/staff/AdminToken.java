package dev.latchkey.server.services.staff;

import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.Secret;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.Optional;

/** {@code ADMIN_TOKEN}, which has the owner's rights. Unset, it admits nobody. */
@Startup(Environment.CHECK_FIRST)
@Singleton
final class AdminToken {
  private final Optional<Secret> token;

  AdminToken(Environment environment) {
    token = environment.text("ADMIN_TOKEN").map(Secret::new);
    if (token.isPresent() && !token.get().reveal().matches("\\p{Graph}{8,}")) {
      throw Environment.malformed("ADMIN_TOKEN", "expected.admin_token");
    }
  }

  boolean matches(String offered) {
    return token.isPresent() && token.get().matches(offered);
  }
}
