package dev.latchkey.finder.window;

import atlantafx.base.theme.Styles;
import dev.latchkey.finder.search.Hit;
import dev.latchkey.finder.search.Limits;
import dev.latchkey.finder.search.Query;
import dev.latchkey.finder.search.SearchReport;
import dev.latchkey.finder.search.UnreadFile;
import java.net.URI;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TitledPane;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;

/** The hits, and everything that the search left out. */
final class ResultsView extends VBox {
  private static final int UNREAD_ROW_HEIGHT = 26;
  private static final int UNREAD_ROWS_SHOWN = 4;

  private final SearchModel model;
  private final Edition edition;
  private final Locale locale;
  private final Label skippedPdfs = new Label();
  private final HBox banner = new HBox(skippedPdfs);
  private final ListView<Hit> hits = new ListView<>();
  private final Label placeholder = new Label();
  private final ListView<String> unreadFiles = new ListView<>();
  private final TitledPane unread = new TitledPane("", unreadFiles);
  private final Label summary = new Label();

  ResultsView(SearchModel model, Edition edition, Consumer<URI> open, Locale locale) {
    super(12);
    this.model = model;
    this.edition = edition;
    this.locale = locale;
    setUpBanner();
    setUpHits(open);
    unread.setId("unread");
    unread.getStyleClass().add("unread");
    unread.setExpanded(false);
    unread.setAnimated(false);
    unreadFiles.setFixedCellSize(UNREAD_ROW_HEIGHT);
    summary.setId("summary");
    summary.getStyleClass().addAll(Styles.TEXT_MUTED, Styles.TEXT_SMALL);
    summary.setWrapText(true);
    summary.setMinHeight(USE_PREF_SIZE);
    getChildren().addAll(banner, hits, unread, summary);

    model.state().addListener((state, before, after) -> show());
    edition.searchesPdfs().addListener((unlocked, before, after) -> show());
    show();
  }

  private void setUpBanner() {
    Button unlock = new Button(Message.GET_PRO.in(locale));
    unlock.setId("unlock");
    unlock.getStyleClass().addAll(Styles.ACCENT, Styles.SMALL);
    unlock.setOnAction(event -> edition.showLicense().run());
    skippedPdfs.setId("skipped-pdfs");
    skippedPdfs.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(skippedPdfs, Priority.ALWAYS);
    banner.getChildren().add(unlock);
    banner.getStyleClass().addAll("row", "banner");
  }

  private void setUpHits(Consumer<URI> open) {
    placeholder.setId("placeholder");
    placeholder.getStyleClass().add(Styles.TEXT_MUTED);
    placeholder.setTextAlignment(TextAlignment.CENTER);
    placeholder.setLineSpacing(4);
    hits.setId("hits");
    hits.getStyleClass().add("hits");
    hits.setPlaceholder(placeholder);
    hits.setCellFactory(list -> new HitCell(locale));
    hits.setPrefHeight(0);
    hits.setOnMouseClicked(
        click -> {
          if (click.getClickCount() == 2) {
            openSelected(open);
          }
        });
    hits.setOnKeyPressed(
        key -> {
          if (key.getCode() == KeyCode.ENTER) {
            openSelected(open);
          }
        });
    setVgrow(hits, Priority.ALWAYS);
  }

  private void openSelected(Consumer<URI> open) {
    Hit hit = hits.getSelectionModel().getSelectedItem();
    if (hit != null && model.state().get() instanceof SearchModel.Done done) {
      open.accept(done.report().folder().resolve(hit.file()).toUri());
    }
  }

  private void show() {
    SearchModel.State state = model.state().get();
    placeholder.setText(messageFor(state).in(locale, Query.MAX_LENGTH));
    if (state instanceof SearchModel.Done done) {
      show(done.report());
      return;
    }
    hits.getItems().clear();
    setShown(banner, false);
    setShown(unread, false);
    Limits limits = Limits.STANDARD;
    summary.setText(
        Message.LIMITS.in(
            locale,
            limits.files(),
            limits.hits(),
            limits.textBytes() / Limits.MEGABYTE,
            limits.pdfBytes() / Limits.MEGABYTE));
  }

  private void show(SearchReport report) {
    hits.getItems().setAll(report.hits());
    hits.scrollTo(0);
    setShown(banner, report.pdfsSkipped() > 0);
    skippedPdfs.setText(Message.PDFS_SKIPPED.in(locale, report.pdfsSkipped()));
    setShown(unread, !report.unread().isEmpty());
    unread.setText(Message.UNREAD.in(locale, report.unread().size()));
    unreadFiles.getItems().setAll(report.unread().stream().map(this::describe).toList());
    unreadFiles.setPrefHeight(
        UNREAD_ROW_HEIGHT * (Math.min(report.unread().size(), UNREAD_ROWS_SHOWN) + 0.5));
    String caveat =
        switch (report.ending()) {
          case COMPLETE -> "";
          case STOPPED -> Message.STOPPED.in(locale);
          case TOO_MANY_HITS -> Message.TOO_MANY_HITS.in(locale);
          case TOO_MANY_FILES -> Message.TOO_MANY_FILES.in(locale);
        };
    summary.setText(
        Message.SUMMARY.in(locale, report.hits().size(), report.filesSearched()) + caveat);
  }

  private Message messageFor(SearchModel.State state) {
    if (state instanceof SearchModel.Refused refused) {
      return refused.why();
    }
    if (state instanceof SearchModel.Idle) {
      return edition.searchesPdfs().get() ? Message.INTRO_PRO : Message.INTRO_FREE;
    }
    return state instanceof SearchModel.Running ? Message.SEARCHING : Message.NO_HITS;
  }

  private String describe(UnreadFile file) {
    Message reason =
        switch (file.reason()) {
          case NO_ACCESS -> Message.NO_ACCESS;
          case TOO_LARGE -> Message.TOO_LARGE;
          case UNKNOWN_ENCODING -> Message.UNKNOWN_ENCODING;
          case PDF_DAMAGED -> Message.PDF_DAMAGED;
          case PDF_LOCKED -> Message.PDF_LOCKED;
          case PDF_WITHOUT_TEXT -> Message.PDF_WITHOUT_TEXT;
        };
    return reason.in(locale, file.file());
  }

  private static void setShown(Node node, boolean shown) {
    node.setVisible(shown);
    node.setManaged(shown);
  }
}
