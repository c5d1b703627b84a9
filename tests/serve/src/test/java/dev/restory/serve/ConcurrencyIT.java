package dev.restory.serve;

import static dev.restory.serve.ServedProject.ORDER;
import static dev.restory.serve.ServedProject.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConcurrencyIT {

    private static final int CLIENTS = 16;
    private static final int CALLS = 20_000;

    private record Move(String method, String suffix, String from, String to) {}

    private static final Move ACCEPT = new Move("POST", "/accept", "PENDING", "OPEN");
    private static final Move REJECT = new Move("DELETE", "/accept", "PENDING", "REJECTED");
    private static final Move UPDATE = new Move("PUT", "", "REJECTED", "PENDING");
    private static final Move CLOSE = new Move("DELETE", "", "OPEN", "CLOSED");
    private static final List<Move> MOVES = List.of(ACCEPT, REJECT, REJECT, REJECT, UPDATE, UPDATE, UPDATE, CLOSE);

    /** What the successful answers say of one order, in whatever sequence they arrived. */
    private static final class History {
        private final Map<String, Integer> entriesLessExits = new HashMap<>(Map.of("PENDING", 1));
        private final List<String> updatedEnds = new ArrayList<>();

        synchronized void add(Move move, String end) {
            entriesLessExits.merge(move.from(), -1, Integer::sum);
            entriesLessExits.merge(move.to(), 1, Integer::sum);
            entriesLessExits.values().removeIf(count -> count == 0);
            if (move == UPDATE) {
                updatedEnds.add(end);
            }
        }
    }

    private final Map<Integer, String> createdEnds = new ConcurrentHashMap<>(Map.of(1, "2031-03-07"));
    private final Map<Integer, History> histories = new ConcurrentHashMap<>();
    private final AtomicInteger newest = new AtomicInteger(1);
    private final AtomicInteger calls = new AtomicInteger();
    private ServedProject mock;

    @BeforeEach
    void start() throws Exception {
        mock = ServedProject.fresh();
    }

    @Test
    void ofTwoRacingAcceptancesOneWins() throws Exception {
        for (int round = 0; round < 100; round++) {
            String path = "/pos/" + json(mock.call("POST", "/pos", ORDER)).get("_id") + "/accept";

            List<Integer> statuses =
                    together(2, () -> mock.call("POST", path, null).statusCode());

            assertEquals(List.of(200, 409), statuses.stream().sorted().toList());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theDataIsWhatTheSuccessfulAnswersImply(boolean isTheJar) throws Exception {
        String orderUrl = (isTheJar ? mock.jarUrl() : mock.url) + "/pos";
        assertEquals(
                204,
                mock.call("POST", orderUrl.replace("/pos", "/generated/initialize"), null)
                        .statusCode());
        together(CLIENTS, () -> {
            Random random = new Random(calls.get());
            for (int call = calls.getAndIncrement(); call < CALLS; call = calls.getAndIncrement()) {
                callAtRandom(
                        orderUrl,
                        random,
                        LocalDate.of(2032, 1, 1).plusDays(call).toString());
            }
            return null;
        });

        JsonNode orders = mock.get(orderUrl);
        assertEquals(createdEnds.size(), orders.size());
        for (JsonNode order : orders) {
            int id = order.get("_id").asInt();
            History history = histories.getOrDefault(id, new History());
            assertEquals(Map.of(order.get("poStatus").asText(), 1), history.entriesLessExits, order::toString);
            String createdEnd = createdEnds.remove(id);
            List<String> ends = history.updatedEnds.isEmpty() ? List.of(createdEnd) : history.updatedEnds;
            assertTrue(ends.contains(order.get("endDate").asText()), order::toString);
        }
        assertEquals(Map.of(), createdEnds);
        assertEquals(Set.of("PENDING", "OPEN", "REJECTED", "CLOSED"), Set.copyOf(orders.findValuesAsText("poStatus")));
    }

    /** Each call has an end date of its own. All clients work on the newest few orders, so that they collide. */
    private void callAtRandom(String orderUrl, Random random, String end) throws Exception {
        String order = ORDER.replace("2031-04-02", end);
        if (random.nextInt(20) == 0) {
            HttpResponse<String> created = mock.call("POST", orderUrl, order);
            assertEquals(201, created.statusCode(), created.body());
            int id = json(created).get("_id").asInt();
            assertNull(createdEnds.put(id, end), "an id was given twice");
            newest.accumulateAndGet(id, Math::max);
            return;
        }
        int id = Math.max(1, newest.get() - random.nextInt(3));
        Move move = MOVES.get(random.nextInt(MOVES.size()));
        HttpResponse<String> moved =
                mock.call(move.method(), orderUrl + "/" + id + move.suffix(), move == UPDATE ? order : null);
        if (moved.statusCode() != 409) {
            assertEquals(200, moved.statusCode(), moved.body());
            histories.computeIfAbsent(id, key -> new History()).add(move, end);
        }
    }

    private static <T> List<T> together(int clients, Callable<T> client) throws Exception {
        CyclicBarrier start = new CyclicBarrier(clients);
        Callable<T> waiting = () -> {
            start.await();
            return client.call();
        };
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : threads.invokeAll(Collections.nCopies(clients, waiting))) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }
}
