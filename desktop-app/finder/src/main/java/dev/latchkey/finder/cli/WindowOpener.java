package dev.latchkey.finder.cli;

import dev.latchkey.client.LatchkeyConfig;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The boundary behind which JavaFX is loaded. */
public interface WindowOpener {
  /** Shows the window until it is closed. False if there is no display to show it on. */
  boolean showWindow(LatchkeyConfig config, @Nullable Path folder);
}
