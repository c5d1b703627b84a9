package com.example.helpdesk;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

interface Tickets extends JpaRepository<Ticket, Long> {

    Optional<Ticket> findByCode(String code);

    List<Ticket> findAllByStatus(Ticket.Status status);

    /** A null stands for any. */
    @Query("from Ticket t where (:author is null or t.author.id = :author) and (:status is null or t.status = :status)")
    Page<Ticket> search(Long author, Ticket.Status status, Pageable page);
}
