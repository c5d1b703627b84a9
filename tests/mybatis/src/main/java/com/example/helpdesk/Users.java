package com.example.helpdesk;

import java.util.Optional;
import org.apache.ibatis.annotations.CacheNamespace;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Select;

@Mapper
@CacheNamespace(readWrite = false)
interface Users {

    @Select("select * from users where id = #{id}")
    Optional<User> findById(long id);

    @Select("select * from users where email = #{email}")
    Optional<User> findByEmail(String email);

    @Insert("insert into users (email, name, role, password) values (#{email}, #{name}, #{role}, #{password})")
    @Options(useGeneratedKeys = true, keyProperty = "id", keyColumn = "id")
    void insert(User user);

    default User save(User user) {
        insert(user);
        return user;
    }
}
