package dev.restory.support.draft;

import dev.restory.support.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words a draft's tables, among the steps that come with the actors. */
record Backgrounds(World world, List<Map<String, Object>> shared) {

    /** The tables of these models and of all that they refer to. */
    List<Claim> claims(Set<Entity> mentioned) {
        Set<Object> empties = shared.stream().map(step -> step.get("empties")).collect(Collectors.toSet());
        world.entities().stream()
                .filter(entity -> empties.contains(entity.model().plural()))
                .forEach(mentioned::add);
        for (int size = 0; size < mentioned.size(); ) {
            size = mentioned.size();
            mentioned.addAll(world.entities().stream()
                    .filter(parent -> mentioned.stream().anyMatch(it -> World.refersTo(it, parent)))
                    .toList());
        }
        List<Entity> madeUp = world.entities().stream()
                .filter(entity -> mentioned.contains(entity) && !world.isGiven(entity))
                .toList();
        List<Claim> claims = new ArrayList<>();
        List<Claim> others = new ArrayList<>();
        for (Map<String, Object> step : shared) {
            String text =
                    Json.copyOfArray(step.get("lines")).stream().map(Json::text).collect(Collectors.joining("\n"));
            if (madeUp.stream().noneMatch(entity -> entity.model().plural().equals(step.get("empties")))) {
                (text.matches("(?is)the\\s+following.*") ? claims : others).add(new Claim("Given", text));
            }
        }
        madeUp.forEach(entity -> claims.add(table(entity)));
        claims.addAll(others);
        return claims;
    }

    private Claim table(Entity entity) {
        List<Doc> rows = world.madeUp().docsOf(entity);
        Claim claim = new Claim("Given", entity.heading());
        if (rows.isEmpty()) {
            return claim;
        }
        List<String> columns = Stream.concat(Stream.of(entity.id()), entity.leaves().stream())
                .map(Property::name)
                .toList();
        Stream<List<String>> cells = rows.stream()
                .map(row -> columns.stream()
                        .map(column -> Literals.bare(world.madeUp().value(row, column)))
                        .toList());
        return claim.withTable(Stream.concat(Stream.of(columns), cells).toList());
    }
}
