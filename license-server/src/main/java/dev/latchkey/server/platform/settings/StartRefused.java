package dev.latchkey.server.platform.settings;

/** Stops the start. The message is the one line that the operator sees: cause and next step. */
public final class StartRefused extends RuntimeException {
  private final String english;
  private final String chinese;

  public StartRefused(String english, String chinese) {
    super((english + " / " + chinese).replaceAll("\\p{Cntrl}+", " "));
    this.english = english;
    this.chinese = chinese;
  }

  public String english() {
    return english;
  }

  public String chinese() {
    return chinese;
  }
}
