create table users (
  id bigint generated always as identity primary key,
  email varchar(60) not null unique,
  name varchar(40) not null,
  role varchar(9) not null,
  password varchar(60) not null);
create table ticket (
  id bigint generated always as identity primary key,
  code varchar(20) not null unique,
  title varchar(80) not null,
  priority int not null,
  status varchar(9) not null,
  author_id bigint not null,
  foreign key (author_id) references users (id));
create table comments (
  id bigint generated always as identity primary key,
  ticket_id bigint not null,
  author_id bigint not null,
  text varchar(2000) not null,
  foreign key (ticket_id) references ticket (id),
  foreign key (author_id) references users (id));
