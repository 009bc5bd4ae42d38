package io.swarmcast.folder;

import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.io.location.Listing;
import io.swarmcast.io.location.Part;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.job.InputSeries;
import io.swarmcast.job.JobSeries;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.PartitionSize;
import io.swarmcast.job.Survey;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.OutputWork;
import io.swarmcast.report.ReadingSummary;
import io.swarmcast.report.SeriesTally;
import io.swarmcast.report.Wanted;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.PartitionId;
import io.swarmcast.task.Partitions;
import io.swarmcast.task.Question;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A job on a large folder. Nodes read groups of its files, and the coordinator learns only how they
 * were understood, and a hash of each id. Where the groups are not understood alike, or do not hold
 * whole series, it reads the folder itself as one table.
 *
 * @param counted is told the number of series once that is known
 */
public record FolderWork(JobSpec spec, Listing listing, Wanted wanted, IntConsumer counted) {
  /** Smaller files are read together, so that each group shows the layout of the whole. */
  private static final int GROUPS_IN_THE_LEAST_FOLDER = 4;

  /** These differ between groups that are understood alike. */
  private static final Set<String> FACTS_OF_FILES = Set.of("format", "encoding");

  private static final String NOT_ALIKE = "they are not all understood alike when read apart";
  private static final String LIKEWISE =
      " That is for one group of the files, and others have the like.";
  private static final int MAX_SKIPPED_KEPT = 1_000;

  /** What one partition tells of its series. */
  private record Census(Survey survey, SeriesTally tally, Set<ColumnType> times) {}

  private record Counting(Survey.Asking asking) implements Question<InputSeries, Census> {
    @Override
    public Workflow<Census> answer(List<InputSeries> all, boolean late) {
      List<Series> series = all.stream().map(InputSeries::series).toList();
      return Workflow.done(
          new Census(asking.of(all), SeriesTally.of(series), timesOf(series, asking.ahead())));
    }
  }

  private static Set<ColumnType> timesOf(List<Series> all, int ahead) {
    return all.stream()
        .map(one -> ColumnType.of(OutputRow.time(one.timeline(), one.length() - 1L + ahead)))
        .collect(Collectors.toSet());
  }

  public Workflow<JobOutput> workflow() {
    spec.check();
    List<List<Part.Listed>> groups = groups();
    List<FileGroup> origins =
        groups.stream().map(files -> origin(files, groups.size(), new long[0])).toList();
    // A column may be the same throughout each group, and yet be part of the id in the whole. This
    // reading would show it, and keeps no series.
    FileGroup ends =
        origin(
            List.of(listing.files().get(0), listing.files().get(listing.files().size() - 1)),
            1,
            new long[1]);
    return Partitions.read(
            new StageLabel("reading", 0.005, null),
            Stream.concat(origins.stream(), Stream.of(ends)).toList(),
            0)
        .then(
            outcomes -> {
              List<FileGroup.Account> all = accountsOf(outcomes);
              if (all.size() < outcomes.size()
                  || all.stream().map(one -> layoutOf(one.reading())).distinct().count() > 1) {
                return inOnePlace(NOT_ALIKE);
              }
              List<FileGroup.Account> accounts = all.subList(0, groups.size());
              return Seams.between(accounts.stream().map(FileGroup.Account::ids).toList())
                  .map(seams -> stitched(origins, accounts, seams))
                  .orElseGet(() -> inOnePlace("many series have rows in several of them"));
            });
  }

  private List<List<Part.Listed>> groups() {
    long least =
        spec.settings().get(MachineSettings.ENGINE_SPLIT_MEGABYTES)
            * 1_000_000L
            / GROUPS_IN_THE_LEAST_FOLDER;
    List<List<Part.Listed>> groups = new ArrayList<>();
    List<Part.Listed> open = new ArrayList<>();
    long bytes = 0;
    for (Part.Listed file : listing.files()) {
      open.add(file);
      bytes += file.size();
      if (bytes > least) {
        groups.add(open);
        open = new ArrayList<>();
        bytes = 0;
      }
    }
    if (groups.isEmpty()) {
      groups.add(open);
    } else {
      groups.get(groups.size() - 1).addAll(open);
    }
    return groups;
  }

  private FileGroup origin(List<Part.Listed> files, int shares, long[] only) {
    return new FileGroup(
        listing.only(files),
        spec.settings().forAnotherNode(),
        PartitionSize.of(spec),
        shares,
        only);
  }

  /** Of the groups that could be read. */
  private static List<FileGroup.Account> accountsOf(List<Outcome<Object>> outcomes) {
    return outcomes.stream()
        .flatMap(outcome -> outcome.completed().stream())
        .map(FileGroup.Account.class::cast)
        .toList();
  }

  private static Map<String, String> layoutOf(Reading reading) {
    Map<String, String> facts = new HashMap<>(reading.facts());
    facts.keySet().removeAll(FACTS_OF_FILES);
    return facts;
  }

  private Workflow<JobOutput> inOnePlace(String why) {
    Reading whole = new SeriesReader(spec.settings()).read(listing);
    counted.accept(whole.series().size());
    List<String> notes = new ArrayList<>(whole.notes());
    notes.add(
        "The files were read in one place, since "
            + why
            + ". Files that each hold whole series need less memory, and are read by the workers.");
    Reading noted =
        new Reading(
            whole.name(),
            whole.series(),
            whole.facts(),
            notes,
            whole.skipped(),
            whole.skippedCount());
    return new OutputWork(
            new ReadingSummary(noted),
            wanted,
            ColumnType.common(timesOf(whole.series(), JobSeries.asking(spec, null).ahead())))
        .after(spec.seriesOf(whole.series()));
  }

  private Workflow<JobOutput> stitched(
      List<FileGroup> groups, List<FileGroup.Account> accounts, Seams seams) {
    List<List<Integer>> spans = List.copyOf(seams.byGroups().keySet());
    List<FileGroup> again = new ArrayList<>();
    seams
        .byGroups()
        .forEach(
            (span, ids) ->
                again.add(
                    origin(
                        span.stream()
                            .flatMap(group -> groups.get(group).files().files().stream())
                            .toList(),
                        1,
                        ids)));

    int firstJoint = groups.size() + 1;
    Reading reading = joined(accounts);
    List<int[]> sizes = accounts.stream().map(FileGroup.Account::sizes).toList();
    return Partitions.read(new StageLabel("joining", 0.008, null), again, firstJoint)
        .then(
            outcomes -> {
              List<FileGroup.Account> joints = accountsOf(outcomes);
              if (joints.size() < again.size()
                  || joints.stream()
                      .anyMatch(one -> !layoutOf(one.reading()).equals(layoutOf(reading)))
                  || Indices.any(
                      0,
                      spans.size(),
                      seam -> joints.get(seam).ids().length != again.get(seam).only().length)) {
                return inOnePlace(NOT_ALIKE);
              }
              List<Partitions.Slot> slots = new ArrayList<>();
              for (int group = 0; group < groups.size(); group++) {
                addSlots(group, groups.get(group), sizes.get(group), slots);
                for (int seam = 0; seam < spans.size(); seam++) {
                  if (spans.get(seam).get(0) == group) {
                    addSlots(firstJoint + seam, again.get(seam), joints.get(seam).sizes(), slots);
                  }
                }
              }
              List<Seams.Without> without = Indices.map(firstJoint + again.size(), seams::without);
              return surveyed(
                  Partitions.<InputSeries>of(slots, true)
                      .thenEach(position -> without.get(slots.get(position).id().origin())),
                  reading);
            });
  }

  private static void addSlots(
      int number, FileGroup origin, int[] sizes, List<Partitions.Slot> slots) {
    IntStream.range(0, sizes.length)
        .forEach(
            index ->
                slots.add(
                    new Partitions.Slot(new PartitionId(number, index), origin, sizes[index])));
  }

  private Reading joined(List<FileGroup.Account> accounts) {
    List<Reading> all = accounts.stream().map(FileGroup.Account::reading).toList();
    Map<String, String> facts = new LinkedHashMap<>(all.get(0).facts());
    facts.put(
        "format",
        Text.count(listing.files().size(), "file")
            + " of "
            + all.stream()
                .map(one -> one.facts().getOrDefault("format", "").replaceFirst("^.*? of ", ""))
                .distinct()
                .collect(Collectors.joining(" and ")));
    // Each group makes its own remarks, and those on one topic differ only in the series or the
    // count that they name.
    Map<String, String> notes = new LinkedHashMap<>();
    all.forEach(
        one ->
            one.notes()
                .forEach(
                    note ->
                        notes.merge(
                            note.replaceAll("\"[^\"]*\"|[\\d,]+", ""),
                            note,
                            (first, later) ->
                                first.endsWith(LIKEWISE)
                                        || (first.equals(later) && !first.matches("(?s).*\\d.*"))
                                    ? first
                                    : first + LIKEWISE)));
    return new Reading(
        all.get(0).name(),
        List.of(),
        facts,
        List.copyOf(notes.values()),
        all.stream().flatMap(one -> one.skipped().stream()).limit(MAX_SKIPPED_KEPT).toList(),
        all.stream().mapToInt(Reading::skippedCount).sum());
  }

  private Workflow<JobOutput> surveyed(Partitions<InputSeries> partitions, Reading reading) {
    return partitions
        .ask(new StageLabel("surveying", 0.01, null), new Counting(JobSeries.asking(spec, null)))
        .then(
            answers -> {
              List<Census> all = List.copyOf(answers);
              SeriesTally tally =
                  all.stream().map(Census::tally).reduce(SeriesTally.NONE, SeriesTally::plus);
              counted.accept(tally.count());
              return new OutputWork(
                      new ReadingSummary(reading, tally),
                      wanted,
                      ColumnType.common(
                          all.stream()
                              .flatMap(one -> one.times.stream())
                              .collect(Collectors.toSet())))
                  .after(
                      new JobSeries(
                          spec,
                          null,
                          partitions,
                          Survey.merged(all.stream().map(Census::survey).toList())));
            });
  }
}
