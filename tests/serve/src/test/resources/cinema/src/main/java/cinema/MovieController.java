package cinema;

import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
class MovieController {

    record Proposal(String title, long directorId) {}

    record Shown(long id, String title, String director) {}

    private final JdbcClient sql;

    MovieController(JdbcClient sql) {
        this.sql = sql;
    }

    @GetMapping("/movies/{id}")
    Shown getMovie(@PathVariable long id) {
        return sql.sql(
                        "select m.id, title, name director from movies m, tb_person p where p.id = director_id and m.id = ?")
                .param(id)
                .query(Shown.class)
                .optional()
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }

    @PostMapping("/movies")
    @ResponseStatus(HttpStatus.CREATED)
    Shown addMovie(@RequestBody Proposal movie) {
        return getMovie(sql.sql("select id from final table (insert into movies (title, director_id) values (?, ?))")
                .params(movie.title(), movie.directorId())
                .query(Long.class)
                .single());
    }

    @DeleteMapping("/movies/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void withdrawMovie(@PathVariable long id) {
        sql.sql("update movies set is_deleted = 1 where id = ?")
                .param(getMovie(id).id())
                .update();
    }
}
