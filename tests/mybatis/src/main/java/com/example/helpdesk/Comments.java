package com.example.helpdesk;

import java.util.Optional;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Result;
import org.apache.ibatis.annotations.Select;

@Mapper
interface Comments {

    @Select("select count(*) from comments where ticket_id = #{id}")
    long countByTicket(Ticket ticket);

    @Select("select id, author_id from comments where id = #{id} and ticket_id = #{ticket.id}")
    @Result(property = "author.id", column = "author_id")
    Optional<Comment> findByIdAndTicket(Long id, Ticket ticket);

    @Insert("insert into comments (ticket_id, author_id, text) values (#{ticket.id}, #{author.id}, #{text})")
    @Options(useGeneratedKeys = true, keyProperty = "id", keyColumn = "id")
    void insert(Comment comment);

    @Delete("delete from comments where id = #{id}")
    void delete(Comment comment);

    default Comment save(Comment comment) {
        insert(comment);
        return comment;
    }
}
