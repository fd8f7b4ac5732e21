package dev.latchkey.controls;

import dev.latchkey.client.LicenseStatus;
import javafx.css.PseudoClass;
import javafx.scene.Node;

/** How a badge or a notice is coloured. The words always say as much as the colour. */
enum Severity {
  GOOD,
  CAUTION,
  PROBLEM;

  static Severity of(LicenseStatus status) {
    if (!status.isPro()) {
      return PROBLEM;
    }
    return status.state() == LicenseStatus.State.ACTIVE ? GOOD : CAUTION;
  }

  void applyTo(Node node) {
    node.pseudoClassStateChanged(PseudoClass.getPseudoClass("warning"), this == CAUTION);
    node.pseudoClassStateChanged(PseudoClass.getPseudoClass("problem"), this == PROBLEM);
  }
}
