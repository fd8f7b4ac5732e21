package dev.latchkey.finder.window;

import dev.latchkey.client.LatchkeyConfig;
import dev.latchkey.finder.cli.WindowOpener;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Names no JavaFX class, so that making one for a command that needs no window loads none. */
public final class WindowLauncher implements WindowOpener {
  @Override
  public boolean showWindow(LatchkeyConfig config, @Nullable Path folder) {
    return !lacksADisplay() && JavaFxStarter.run(config, folder);
  }

  /** Asked first: where X11's libraries are missing too, JavaFX would print stack traces. */
  private static boolean lacksADisplay() {
    return System.getProperty("os.name").equals("Linux")
        && System.getProperty("glass.platform") == null
        && System.getenv().getOrDefault("DISPLAY", "").isEmpty();
  }
}
