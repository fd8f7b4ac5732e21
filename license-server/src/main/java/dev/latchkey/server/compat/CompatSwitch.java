package dev.latchkey.server.compat;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.settings.Environment;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;

/**
 * Lets a shop without old clients turn their routes off, since those tell anyone who has a code its
 * owner's address. The old address for notices stays: a late payment may still be reported there.
 */
@Startup(Environment.CHECK_FIRST)
@Singleton
final class CompatSwitch {
  private final boolean on;

  CompatSwitch(Environment environment) {
    on = environment.isOn("LATCHKEY_COMPAT_ROUTES", true);
  }

  void requireOn() {
    if (!on) {
      throw Refusal.because(ErrorCode.FORBIDDEN, "compat.off");
    }
  }
}
