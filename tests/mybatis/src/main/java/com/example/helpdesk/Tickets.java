package com.example.helpdesk;

import java.util.List;
import java.util.Optional;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Result;
import org.apache.ibatis.annotations.ResultMap;
import org.apache.ibatis.annotations.Results;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.Pageable;

@Mapper
interface Tickets {

    String WITH_AUTHOR = "select t.*, u.name from ticket t join users u on u.id = t.author_id ";

    @Select(WITH_AUTHOR + "where code = #{code}")
    @Results(
            id = "ticket",
            value = {
                @Result(property = "id", column = "id"),
                @Result(property = "author.id", column = "author_id"),
                @Result(property = "author.name", column = "name")
            })
    Optional<Ticket> findByCode(String code);

    @Select(WITH_AUTHOR + "order by priority, t.id")
    @ResultMap("ticket")
    List<Ticket> findAll();

    @Insert(
            "insert into ticket (code, title, priority, status, author_id) values (#{code}, #{title}, #{priority}, #{status}, #{author.id})")
    @Options(useGeneratedKeys = true, keyProperty = "id", keyColumn = "id")
    void insert(Ticket ticket);

    @Update("update ticket set title = #{title}, priority = #{priority}, status = #{status} where code = #{code}")
    int update(Ticket ticket);

    default Ticket save(Ticket ticket) {
        if (update(ticket) == 0) {
            insert(ticket);
        }
        return ticket;
    }

    default List<Ticket> findAllByStatus(Ticket.Status status) {
        return findAll().stream()
                .filter(ticket -> status == null || ticket.status() == status)
                .toList();
    }

    /** A null stands for any. */
    default Page<Ticket> search(Long author, Ticket.Status status, Pageable page) {
        List<Ticket> all = findAllByStatus(status).stream()
                .filter(it -> author == null || author.equals(it.author().id()))
                .toList();
        return new PageImpl<>(
                all.stream().skip(page.getOffset()).limit(page.getPageSize()).toList(), page, all.size());
    }
}
