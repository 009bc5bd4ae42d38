package io.swarmcast.io.read.rows;

import io.swarmcast.core.LazyList;
import io.swarmcast.io.location.Part;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.format.InputFile;
import io.swarmcast.io.read.format.InputFormats;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.series.Moment;
import java.io.IOException;
import java.util.List;

/** Opens files as tables, without looking for series in them. */
public final class Tables {
  private Tables() {}

  public static Contents open(Part file, ReadOptions options, Grid.Filter filter, Notes notes)
      throws IOException {
    try (Part.Bytes bytes = file.open(options.limits())) {
      InputFile input = InputFile.of(file.name(), bytes, options);
      return InputFormats.of(input).read(input, filter, notes);
    }
  }

  public static List<Moment> moments(Times times) {
    int[] offsets = times.offsets();
    int none = times.universal() ? Moment.UNIVERSAL : Moment.NO_OFFSET;
    return LazyList.of(
        times.size(),
        row ->
            new Moment(times.dated(), times.ticks()[row], offsets == null ? none : offsets[row]));
  }

  static Times times(List<Moment> moments) {
    Moment first = moments.get(0);
    boolean offsets = moments.stream().allMatch(Moment::statesOffset);
    return new Times(
        first.dated(),
        moments.stream().mapToLong(Moment::local).toArray(),
        offsets ? moments.stream().mapToInt(Moment::offset).toArray() : null,
        first.offset() == Moment.UNIVERSAL);
  }
}
