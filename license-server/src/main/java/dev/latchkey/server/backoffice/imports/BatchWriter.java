package dev.latchkey.server.backoffice.imports;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.goods.licenses.repository.ImportedLicenseRepository;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import dev.latchkey.server.sales.orders.repository.ImportedOrderRepository;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Holds a batch against what is stored, and adds what is missing. */
@Singleton
final class BatchWriter {
  private final ImportedOrderRepository orders;
  private final ImportedLicenseRepository licenses;

  BatchWriter(ImportedOrderRepository orders, ImportedLicenseRepository licenses) {
    this.orders = orders;
    this.licenses = licenses;
  }

  /** A row, and how its parts compare. A part that it lacks counts as present. */
  private record Step(
      ImportedRow row,
      ImportedOrderRepository.Match order,
      ImportedLicenseRepository.Match license) {
    Optional<FindingCause> conflict() {
      if (order == ImportedOrderRepository.Match.NUMBER_TAKEN) {
        return Optional.of(FindingCause.NUMBER_TAKEN);
      }
      if (order == ImportedOrderRepository.Match.REFUNDED_SINCE) {
        return Optional.of(FindingCause.REFUNDED_SINCE);
      }
      return switch (license) {
        case CODE_TAKEN -> Optional.of(FindingCause.CODE_TAKEN);
        case OTHER_CODE -> Optional.of(FindingCause.OTHER_CODE);
        case NEW, PRESENT -> Optional.empty();
      };
    }

    ImportedOrder oldOrder() {
      return requireNonNull(row.order());
    }

    ImportedLicense oldLicense() {
      return requireNonNull(row.license());
    }
  }

  void write(List<ImportedRow> batch, boolean dryRun, ReportBuilder tally) {
    List<Step> steps = compare(batch);
    Set<FilePosition> lost =
        dryRun
            ? Set.of()
            : store(steps.stream().filter(step -> step.conflict().isEmpty()).toList());
    for (Step step : steps) {
      FilePosition place = step.row().place();
      if (lost.contains(place) || step.conflict().isPresent()) {
        tally.add(Finding.of(place, step.conflict().orElse(FindingCause.CHANGED_MEANWHILE)));
        continue;
      }
      boolean order = step.order() != ImportedOrderRepository.Match.PRESENT;
      boolean license = step.license() == ImportedLicenseRepository.Match.NEW;
      tally.countStored(order, license);
      if (order || license) {
        step.row().notes().forEach(tally::add);
      }
    }
  }

  private List<Step> compare(List<ImportedRow> batch) {
    Iterator<ImportedOrderRepository.Match> order =
        orders
            .compare(batch.stream().flatMap(row -> Stream.ofNullable(row.order())).toList())
            .iterator();
    Iterator<ImportedLicenseRepository.Match> license =
        licenses
            .compare(batch.stream().flatMap(row -> Stream.ofNullable(row.license())).toList())
            .iterator();
    List<Step> steps = new ArrayList<>();
    for (ImportedRow row : batch) {
      steps.add(
          new Step(
              row,
              row.order() == null ? ImportedOrderRepository.Match.PRESENT : order.next(),
              row.license() == null ? ImportedLicenseRepository.Match.PRESENT : license.next()));
    }
    return steps;
  }

  /**
   * Licenses first: a paid order that a crash left without its license would be given a new code.
   * Returns the rows that another writer got to first.
   */
  private Set<FilePosition> store(List<Step> steps) {
    Set<FilePosition> lost = new HashSet<>();
    List<Step> withLicense =
        steps.stream()
            .filter(step -> step.license() == ImportedLicenseRepository.Match.NEW)
            .toList();
    licenses
        .add(withLicense.stream().map(Step::oldLicense).toList())
        .forEach(position -> lost.add(withLicense.get(position).row().place()));
    List<Step> left = steps.stream().filter(step -> !lost.contains(step.row().place())).toList();
    List<Step> withOrder =
        left.stream().filter(step -> step.order() == ImportedOrderRepository.Match.NEW).toList();
    orders
        .add(withOrder.stream().map(Step::oldOrder).toList())
        .forEach(position -> lost.add(withOrder.get(position).row().place()));
    for (Step step : left) {
      if (step.order() == ImportedOrderRepository.Match.PAID_SINCE
          && !orders.tryAddPayment(step.oldOrder())) {
        lost.add(step.row().place());
      }
    }
    return lost;
  }
}
