package io.swarmcast.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import com.typesafe.config.ConfigFactory;
import io.swarmcast.core.Settings;
import io.swarmcast.core.SharedValue;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.plugin.PluginName;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Task;
import io.swarmcast.wire.Wire;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private static final List<Message> MESSAGES =
      List.of(
          new Message.Offer("1.2.3", "akka://a", "akka://b"),
          new Message.Decline("1.2.4"),
          new Message.Goodbye(true),
          new Message.Probe(),
          new Message.Lacking(new PluginName("ridge", 2)),
          new Message.Accept(8, "akka://c", List.of(new PluginName("ridge", 2))),
          new Message.Orders(
              List.of("search.Segment"),
              List.of(
                  new Message.Keep(1, new byte[] {1}),
                  new Message.Forget(2),
                  new Message.Run(3, 1L << 40, new byte[] {5}),
                  new Message.Drop(6, true))),
          new Message.Reports(
              List.of(),
              List.of(
                  new Message.Report(1, new byte[] {2}, new Cost(3, 1), ""),
                  new Message.Report(4, null, Cost.NONE, "why")),
              List.of()));

  @Test
  void everyMessageMakesTheRoundTripAsCbor() {
    Endpoint any = new Endpoint("127.0.0.1", 0);
    ActorTestKit kit =
        ActorTestKit.create(
            ConfigFactory.parseString("akka.cluster.seed-nodes = []")
                .withFallback(
                    new ClusterConfig(Settings.defaults(), Map.of(), "worker", any, List.of(any))
                        .at(any, EngineOptions.from(Settings.defaults()))));
    try {
      akka.serialization.Serialization serialization =
          akka.serialization.SerializationExtension.get(kit.system());
      assertThat(MESSAGES)
          .extracting(Object::getClass)
          .containsExactlyInAnyOrder(Message.class.getPermittedSubclasses());
      for (Message message : MESSAGES) {
        assertThat(serialization.findSerializerFor(message)).isInstanceOf(MessageSerializer.class);
        assertThat(
                serialization
                    .deserialize(serialization.serialize(message).get(), Message.class)
                    .get())
            .usingRecursiveComparison()
            .isEqualTo(message);
      }
    } finally {
      kit.shutdownTestKit();
    }
  }

  @Test
  void theGreetingKeepsItsBytesSoThatAnyVersionCanRefuseAnother() {
    assertThat(
            new String(Wire.encode(new Message.Offer("1", "a", "b")), StandardCharsets.ISO_8859_1))
        .isEqualTo("\u009f\0ucluster.Message$Offera1aaab\u00ff");
    assertThat(new String(Wire.encode(new Message.Decline("1")), StandardCharsets.ISO_8859_1))
        .isEqualTo("\u009f\0wcluster.Message$Declinea1\u00ff");
  }

  record Data(double[] values) implements SharedValue {}

  record Sum(Data data) implements Task<Double> {
    @Override
    public Double run(Workspace workspace) {
      return DoubleStream.of(data.values).sum();
    }
  }

  @Test
  void dataIsSentOnceAndTheLeastRecentlyUsedIsForgotten() {
    WorkerCacheIndex cacheIndex = new WorkerCacheIndex(20_000);
    List<Data> data = Stream.generate(() -> new Data(new double[1_000])).limit(3).toList();
    List<Message.Order> orders = new ArrayList<>();
    IntStream.of(0, 0, 1, 0, 2, 0, 1)
        .forEach(
            i ->
                assertThat(cacheIndex.pack(new Sum(data.get(i)), orders).task())
                    .hasSizeLessThan(100));
    assertThat(
            orders.stream()
                .map(
                    order ->
                        order instanceof Message.Keep keep
                            ? "+" + keep.part()
                            : "-" + ((Message.Forget) order).part()))
        .containsExactly("+0", "+1", "+2", "-1", "+3", "-2");
  }
}
