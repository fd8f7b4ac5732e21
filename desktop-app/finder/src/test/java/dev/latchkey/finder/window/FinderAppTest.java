package dev.latchkey.finder.window;

import static dev.latchkey.testing.Prerequisite.FONTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.Latchkey;
import dev.latchkey.client.StandInServer;
import dev.latchkey.client.TestComputer;
import dev.latchkey.finder.search.Hit;
import dev.latchkey.finder.search.Pdfs;
import dev.latchkey.testing.MessageFiles;
import dev.latchkey.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

@Needs(FONTS)
class FinderAppTest extends ApplicationTest {
  @TempDir Path documents;
  @TempDir Path home;
  private final StandInServer server = new StandInServer();
  private final Locale systemLocale = Locale.getDefault(Locale.Category.DISPLAY);
  private Latchkey latchkey;
  private volatile Path exportTo;

  @AfterEach
  void stopEverything() {
    Locale.setDefault(Locale.Category.DISPLAY, systemLocale);
    server.close();
    TestComputer.awaitPaneRequests(WaitForAsyncUtils::waitForFxEvents);
  }

  @Test
  void pdfHitsAppearAfterActivationAndGoWithIt() throws IOException {
    Files.writeString(documents.resolve("notes.md"), "The budget is due.");
    Pdfs.write(documents.resolve("report.pdf"), "Budget for the year");
    openFinder(Locale.US);

    write("budget").type(KeyCode.ENTER);
    awaitHitsIn("notes.md");
    awaitText("#skipped-pdfs", "1 PDF was not searched. Searching PDFs needs Pro.");

    clickOn("#unlock").clickOn("#latchkey-code").write(server.sell(1).code()).type(KeyCode.ENTER);
    awaitHitsIn("notes.md", "report.pdf");
    awaitText("#edition", "Pro");
    awaitText("#summary", "2 matches in 2 files searched.");
    assertThat(onFxThread(() -> lookup(".banner").query().isVisible())).isFalse();

    latchkey.deactivate();
    awaitHitsIn("notes.md");
    awaitText("#edition", "Free");
  }

  @Test
  void saysInChineseWhatIsMissingAndWhatCouldNotBeRead() throws IOException {
    Files.write(documents.resolve("binary.txt"), new byte[4]);
    openFinder(Locale.CHINA);

    clickOn("#search");
    awaitText("#placeholder", "请输入要查找的内容（最多 200 个字符）。");
    clickOn("#query").write("预算").type(KeyCode.ENTER);
    awaitText("#unread", "1 个文件无法读取");
    clickOn("#folder").type(KeyCode.END).write("-absent").type(KeyCode.ENTER);
    awaitText("#placeholder", "无法打开该文件夹。请选择一个存在且可读取的文件夹。");
  }

  @Test
  void onlyASavedExportCostsACreditAndWithNoneLeftAPackIsOffered() throws IOException {
    Files.writeString(documents.resolve("notes.md"), "=budget, 预算");
    openFinder(Locale.US);
    awaitText("#latchkey-balance", "Exports: 2 left");
    write("budget").type(KeyCode.ENTER);
    awaitHitsIn("notes.md");

    exportTo = home.resolve("absent/results.csv");
    clickOn("#export");
    awaitText(
        "#export-message",
        "Cannot write results.csv, so no credit was used. Close the file, or choose another place.");
    assertThat(server.wallets.openHolds()).isZero();
    assertThat(server.wallets.ledger).isEmpty();

    exportTo = home.resolve("results.csv");
    clickOn("#export");
    awaitText("#export-message", "Saved as results.csv");
    awaitText("#latchkey-balance", "Exports: 1 left");
    assertThat(Files.readString(exportTo)).endsWith("\"notes.md\",1,,\"'=budget, 预算\"\r\n");

    latchkey.credits("exports").spend(1);
    exportTo = home.resolve("unpaid.csv");
    clickOn("#export");
    await()
        .until(() -> onFxThread(() -> lookup("#latchkey-offer-exports-10").tryQuery().isPresent()));
    awaitText("#latchkey-balance", "Exports: 0 left");
    assertThat(exportTo).doesNotExist();
    type(KeyCode.ESCAPE);
  }

  @Test
  void aFileOnTheClassPathAddsALanguage() throws IOException {
    MessageFiles.addPseudoLanguage(
        Path.of("target/test-classes"), "src/main/resources/dev/latchkey/finder/window");
    openFinder(MessageFiles.PSEUDO);

    clickOn("#search");

    awaitText("#placeholder", "⟦Enter something to find, up to 200 characters.⟧");
    awaitText("#edition", "⟦Free⟧");
  }

  private void openFinder(Locale locale) {
    Locale.setDefault(Locale.Category.DISPLAY, locale);
    latchkey = new TestComputer(home, server).open();
    interact(
        () ->
            new FinderApp(latchkey, documents, (owner, language) -> Optional.of(exportTo))
                .start(new Stage()));
  }

  private void awaitHitsIn(String... files) {
    Callable<List<String>> shown =
        () ->
            lookup("#hits").<Hit>queryListView().getItems().stream()
                .map(hit -> hit.file().toString())
                .toList();
    await().untilAsserted(() -> assertThat(onFxThread(shown)).containsExactly(files));
    WaitForAsyncUtils.waitForFxEvents();
  }

  private void awaitText(String id, String text) {
    await()
        .untilAsserted(
            () ->
                assertThat(onFxThread(() -> lookup(id).<Labeled>query().getText()))
                    .isEqualTo(text));
  }

  private static <T> T onFxThread(Callable<T> query) {
    return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(query));
  }
}
