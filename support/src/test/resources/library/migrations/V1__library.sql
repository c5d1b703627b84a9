create table language (code varchar(2) primary key);
insert into language values ('et');
create table author (
  id bigint generated always as identity primary key,
  name varchar(40) not null,
  language varchar(2) default 'et' not null references language);
insert into author (name) values ('From the script');
create sequence book_seq increment by 50;
create table book (id bigint primary key, title varchar(40), author_id bigint not null references author);
create table loan (book_id bigint not null references book);
