package dev.latchkey.controls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javafx.scene.AccessibleAttribute;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.scene.paint.Color;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AppearanceTest extends DialogFixture {
  @Test
  void theDialogTakesItsOwnersThemeAndTheAppsRulesOutrankThePanes(@TempDir Path folder)
      throws IOException {
    Path css =
        Files.writeString(
            folder.resolve("app.css"),
            ".root { -color-accent-emphasis: #7c3aed; } .heading { -fx-font-size: 31px; }");
    interact(
        () -> {
          owner.getScene().getStylesheets().add(css.toUri().toString());
          LatchkeyTheme.DARK.applyTo(owner.getScene());
        });
    openDialog(Locale.US);

    Labeled heading = lookup(".heading").query();
    Button activate = lookup("#latchkey-activate").query();
    assertThat(onFxThread(() -> heading.getFont().getSize())).isEqualTo(31);
    assertThat(onFxThread(() -> ((Color) heading.getTextFill()).getBrightness()))
        .isGreaterThan(0.7);
    assertThat(onFxThread(() -> activate.getBackground().getFills()))
        .anyMatch(fill -> fill.getFill().equals(Color.web("#7c3aed")));
  }

  @Test
  void theCodesFieldHasASpokenLabelAndTabFollowsTheReadingOrder() {
    openDialog(Locale.US);
    awaitText("#latchkey-trial", "trial");
    Object label =
        onFxThread(
            () ->
                lookup("#latchkey-code")
                    .query()
                    .queryAccessibleAttribute(AccessibleAttribute.LABELED_BY));
    assertThat(((Label) label).getText()).isEqualTo("Activation code");

    for (String next :
        List.of("activate", "recover", "trial", "buy", "offline", "go-redeem", "code")) {
      type(KeyCode.TAB);
      assertThat(focusedId()).isEqualTo("latchkey-" + next);
    }
  }
}
